"""What the tests in a browser share."""

from urllib.parse import urlencode

from playwright.sync_api import expect


def opened(page, **query):
    """With no chart, which takes longer than the numbers."""
    page.route("**/chart.png*", lambda route: route.abort())
    page.goto("?" + urlencode(query))
    expect(page.locator("#python")).to_be_visible()


def downloaded(page, link, folder):
    with page.expect_download() as download:
        page.click(f"a:text('{link}')")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path
