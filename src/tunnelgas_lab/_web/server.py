"""The routes, and the server that listens for them."""

import contextlib
import functools
import io
import logging
import socket
import threading
import webbrowser
from pathlib import Path
from urllib.parse import urlencode

import flask
from flask.typing import ResponseReturnValue
from werkzeug.serving import BaseWSGIServer, make_server

from tunnelgas import InputError
from tunnelgas._backend import Stopped, catalog, collected, is_compiling, stopping_when
from tunnelgas_lab import gases, inputs
from tunnelgas_lab.table_output import Table
from tunnelgas_lab.wording import with_worded_statuses
from tunnelgas_lab.workbook_output import write_workbook

from . import contours, guards
from .answers import Answer, MachineAnswer, StateAnswer, csv_of
from .guards import HOST
from .nozzle_answer import NozzleAnswer
from .questions import Question, field_at_fault
from .tabs import TABS
from .views import Sweep

USUAL_PORT = 8642
_CACHED_ANSWERS = 8  # so that a chart or a download does not solve again
_ANSWERS: dict[str, type[Answer]] = {
    "state": StateAnswer,
    "nozzle": NozzleAnswer,
    "nozzle-flow": NozzleAnswer,
}
# Python would ask Windows' registry, which may call a script plain text; a browser then refuses to run it.
_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".csv": "text/csv",
    ".dxf": "image/vnd.dxf",
    ".su2": "text/plain",
    ".txt": "text/plain",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def _attachment(name: str, content: bytes) -> flask.Response:
    kind = _TYPES[Path(name).suffix]
    return flask.send_file(io.BytesIO(content), kind, as_attachment=True, download_name=name)


class Calculator:
    """Each public method answers the route of its name. `files` are the Cantera files that it may open."""

    def __init__(self, files: tuple[str, ...]) -> None:
        self._files, self._contours = files, contours.Contours()
        self._cached = functools.lru_cache(_CACHED_ANSWERS)(self._solved)

    def _question(self) -> Question:
        query = flask.request.args
        if (tab := query.get("tab", "tunnel")) not in TABS:
            flask.abort(404)
        return Question.of_query(tab, query.to_dict(), bool(self._files))

    def _solved(self, question: Question) -> Answer:
        kind = _ANSWERS.get(question.tab, MachineAnswer)
        return kind(question.tab, question.options(self._files, self._contours))

    def _answer(self) -> Answer:
        try:
            with stopping_when(guards.browser_has_left):
                return self._cached(self._question())
        except Stopped:
            flask.abort(408)  # which nobody is there to read

    def mistake(self, error: ValueError) -> ResponseReturnValue:
        field = field_at_fault(error)
        return {"field": field, "error": self._question().word(str(error), field)}, 422

    def page(self) -> str:
        question = self._question()
        typed = dict(question.typed)
        names = (name for data in catalog.MODELS.values() for name in (data.substance, data.name))
        return flask.render_template(
            "page.html",
            tabs=TABS,
            question=question,
            groups=TABS[question.tab].groups(bool(self._files)),
            typed=typed,
            contour=contours.text_of(self._contours.get(typed.get("nozzle", "")) or b"") or "",
            most_bytes=contours.MOST_BYTES,
            too_large=contours.TOO_LARGE,
            gases=[*dict.fromkeys(names), *self._files],
        )

    def static(self, name: str) -> flask.Response:
        return flask.send_from_directory("static", name, mimetype=_TYPES.get(Path(name).suffix))

    def results(self) -> ResponseReturnValue:
        answer = self._answer()
        view, chosen = answer.view, flask.request.args.get("plot", "")
        with collected():  # the snippets read the inputs again, whose warnings the answer has already
            html = flask.render_template(
                "results.html",
                answer=answer,
                shown=view.shown(chosen) if isinstance(view, Sweep) else "",
                word=self._question().word,
                query=flask.request.query_string.decode("ascii", "replace"),
            )
        return {"html": html} | self._handed_on(answer)

    def _handed_on(self, answer: Answer) -> dict[str, str]:
        """Of a design: its inputs, and the query that analyses its wall in the same conditions."""
        if answer.tab != "nozzle":
            return {}
        typed = self._question().typed
        wall = csv_of(Table.of_chunks(iter([answer.table()])))
        shared = TABS["nozzle-flow"].fields(bool(self._files)).keys() - {*inputs.OF_CONTOURS}
        query = {"tab": "nozzle-flow", "nozzle": self._contours.add(wall)}
        query |= {name: text for name, text in typed if name in shared}
        return {"design": urlencode(typed), "analysis": urlencode(query)}

    def chart(self) -> flask.Response:
        return flask.Response(
            self._answer().picture(flask.request.args.get("plot", "")), mimetype="image/png"
        )

    def download(self, ending: str) -> flask.Response:
        table = with_worded_statuses(Table.of_chunks(iter([self._answer().table()])), self._question().word)
        if ending == "xlsx":
            workbook = io.BytesIO()
            write_workbook(workbook, table)
            return _attachment("tunnelgas.xlsx", workbook.getvalue())
        return _attachment("tunnelgas.csv", csv_of(table))

    def other_file(self, name: str) -> flask.Response:
        answer = self._answer()
        if name not in answer.other_files():
            flask.abort(404)
        with collected():  # the page has shown the warnings
            return _attachment(name, answer.other_file(name))

    def add_contour(self) -> ResponseReturnValue:
        content = flask.request.stream.read(contours.MOST_BYTES + 1)
        return {"key": self._contours.add(content), "text": contours.text_of(content)}

    def contour(self, ending: str) -> flask.Response:
        content = self._contours.get(flask.request.args.get("nozzle", "")) or flask.abort(404)
        return _attachment(contours.file_name(content), content)

    def progress(self) -> ResponseReturnValue:
        return {"compiling": is_compiling()}


def create_app(files: tuple[str, ...] = ()) -> flask.Flask:
    app, calculator = flask.Flask(__name__, static_folder=None), Calculator(files)
    app.before_request(guards.refuse_other_sites)
    app.after_request(guards.with_safe_headers)
    app.register_error_handler(ValueError, calculator.mistake)
    app.get("/")(calculator.page)
    app.get("/static/<name>")(calculator.static)
    app.get("/results")(calculator.results)
    app.get("/chart.png")(calculator.chart)
    app.get("/tunnelgas.<any(csv, xlsx):ending>")(calculator.download)
    app.get("/files/<name>")(calculator.other_file)
    app.post("/contours")(calculator.add_contour)
    app.get("/contour.<ending>")(calculator.contour)
    app.get("/progress")(calculator.progress)
    return app


def listen(port: int | None, files: tuple[str, ...]) -> BaseWSGIServer:
    for file in files:
        if not gases.is_file(file):
            raise ValueError(f"{file} is no Cantera file, whose name ends in .yaml")
        try:
            gases.read_gas(file, {})
        except InputError as error:
            if error.argument != "composition":  # which the page asks for, once the file is chosen
                raise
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
