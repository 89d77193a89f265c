"""A packed program needs the data files."""

from PyInstaller.utils.hooks import collect_data_files

datas = collect_data_files("tunnelgas", includes=["_data/*.json"])
