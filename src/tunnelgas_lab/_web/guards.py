"""Who may use the server, and whether they are still waiting for it."""

import select
import socket

import flask

HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
}


def refuse_other_sites() -> None:
    request = flask.request
    hosts = [f"{name}:{request.environ['SERVER_PORT']}".removesuffix(":80") for name in (HOST, "localhost")]
    origins = [None, *(f"http://{host}" for host in hosts)]
    if request.headers.get("Host") not in hosts or request.headers.get("Origin") not in origins:
        flask.abort(403)
    # A link to the page is fine. Another site's picture or script would make it compute.
    is_link = request.endpoint == "page" and request.headers.get("Sec-Fetch-Mode") == "navigate"
    if request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin") and not is_link:
        flask.abort(403)


def with_safe_headers(response: flask.Response) -> flask.Response:
    response.headers.update(_HEADERS)
    return response


def browser_has_left() -> bool:
    """A browser closes the connection of a request that it gives up."""
    connection = flask.request.environ.get("werkzeug.socket")
    if connection is None:
        return False
    try:
        is_readable = bool(select.select([connection], [], [], 0)[0])
        return is_readable and not connection.recv(1, socket.MSG_PEEK)
    except OSError:
        return True
