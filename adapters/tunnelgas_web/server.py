"""The routes, and who may use them."""

import contextlib
import functools
import io
import logging
import re
import socket
import threading
import webbrowser
from typing import Any

import flask
from werkzeug.serving import BaseWSGIServer, make_server

from tunnelgas._backend import catalog
from tunnelgas_lab import gases
from tunnelgas_lab.table_output import write_csv, write_workbook

from .answers import STATION_COLUMNS, Answer
from .tabs import EXAMPLES, SWITCHES, fields_of

HOST, USUAL_PORT = "127.0.0.1", 8642
_LONGEST = 2000  # characters in a field
_WORDS = {"radiative_heating": "radiation", "prandtl_meyer": "the tunnel tab", "into": "reacting"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}

_answer = functools.lru_cache(maxsize=16)(lambda tab, options, files: Answer(tab, dict(options), files))


def _plain(message: str) -> str:
    return re.sub(r"`(\w+)`", lambda match: _WORDS.get(match[1], match[1]), message)


def _refuse_other_sites() -> None:
    request = flask.request
    own = [f"{name}:{request.environ['SERVER_PORT']}".removesuffix(":80") for name in (HOST, "localhost")]
    if request.headers.get("Host") not in own or request.headers.get("Origin", f"http://{own[0]}") not in [
        f"http://{one}" for one in own
    ]:
        flask.abort(403)
    # A link to the page is fine. Another site's picture or script would make it compute.
    is_link = request.endpoint == "page" and request.headers.get("Sec-Fetch-Mode") == "navigate"
    if request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin") and not is_link:
        flask.abort(403)


def create_app(files: tuple[str, ...] = ()) -> flask.Flask:
    app = flask.Flask(__name__)
    app.before_request(_refuse_other_sites)
    app.add_template_filter(_plain, "plain")

    @app.after_request
    def with_headers(response: flask.Response) -> flask.Response:
        response.headers.update(_HEADERS)
        return response

    def asked() -> tuple[str, dict[str, Any]]:
        """An address with no gas is the tab's example."""
        query = flask.request.args
        if (tab := query.get("tab", "tunnel")) not in EXAMPLES:
            flask.abort(404)
        given: Any = query if "gas" in query else EXAMPLES[tab] | query.to_dict()
        texts = {name: given.get(name, "").strip() for name in fields_of(tab, bool(files))}
        if max(map(len, texts.values())) > _LONGEST:
            flask.abort(414)
        options = {name: name in SWITCHES or text for name, text in texts.items() if text}
        return tab, options | {"units": "us" if query.get("units") == "us" else "si"}

    def answer() -> Answer:
        tab, options = asked()
        return _answer(tab, tuple(options.items()), files)

    @app.errorhandler(ValueError)
    def mistake(error: ValueError) -> Any:
        return {
            "field": getattr(error, "argument", None) or "",
            "error": _plain(str(error)),
        }, 422

    @app.get("/")
    def page() -> str:
        tab, options = asked()
        names = [
            *dict.fromkeys(name for data in catalog.MODELS.values() for name in (data.substance, data.name)),
            *files,
        ]
        fields = fields_of(tab, bool(files)).values()
        return flask.render_template(
            "page.html", tabs=EXAMPLES, tab=tab, fields=fields, options=options, names=names
        )

    @app.get("/results")
    def results() -> Any:
        query = flask.request.query_string.decode("ascii", "replace")
        return {
            "html": flask.render_template(
                "results.html", answer=answer(), columns=STATION_COLUMNS, query=query
            )
        }

    @app.get("/chart.png")
    def chart() -> flask.Response:
        return flask.Response(answer().picture(flask.request.args.get("plot")), mimetype="image/png")

    @app.get("/tunnelgas.<any(csv, xlsx):ending>")
    def download(ending: str) -> flask.Response:
        table, content = answer().rows(), io.BytesIO()
        table.spell = _plain
        if ending == "xlsx":
            write_workbook(content, table)
        else:
            write_csv(text := io.StringIO(newline=""), table)
            content.write(text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig"))
        content.seek(0)
        return flask.send_file(content, as_attachment=True, download_name=f"tunnelgas.{ending}")

    return app


def listen(port: int | None, files: tuple[str, ...]) -> BaseWSGIServer:
    for file in files:
        if not gases.is_file(file):
            raise ValueError(f"{file} is no Cantera file, whose name ends in .yaml")
        gases.read_gas(file, {})
    try:
        bound = socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is not None:
            raise ValueError(
                f"cannot listen on port {port}: {error.strerror}; choose another `port`"
            ) from None
        bound = socket.create_server((HOST, 0))
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    with bound:
        return make_server(HOST, bound.getsockname()[1], create_app(files), threaded=True, fd=bound.fileno())


def serve(port: int | None, opens_browser: bool, files: tuple[str, ...]) -> None:
    server = listen(port, files)
    address = f"http://{HOST}:{server.port}/"
    print(f"The calculator is at {address}; Ctrl-C stops it.", flush=True)
    if opens_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        server.serve_forever()
