"""Opens a built site in a browser, as files and offline, and searches it."""

import json
import tempfile
from pathlib import Path

from chromium import Browser

# A word, and a page of each kind that it must find.
SEARCHES = {"turntable": "docs/films.html", "froxels": "docs/frame/fog.html", "castRay": "api/cpp/picking.html", "write_coco": "api/python/functions.html"}
AWAIT_RESULT = """(async page => {
  for (let turn = 0; turn < 400; ++turn) {
    if ([...document.querySelectorAll('.md-search-result__link')].some(link => link.href.includes(page))) return true;
    await new Promise(done => setTimeout(done, 100));
  }
  return false;
})"""


def finds(browser: Browser, word: str, page: str) -> bool:
    browser.evaluate("document.querySelector('.md-search__input').select()")
    browser.call("Input.insertText", text=word)
    browser.call("Input.dispatchKeyEvent", type="keyUp", key=word[-1])
    return bool(browser.evaluate(f"{AWAIT_RESULT}({json.dumps(page)})"))


def search_faults(site: Path) -> list[str]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(Path(profile))
        try:
            browser.open(site / "docs/frame/bloom.html")
            browser.drag(".md-search__input")
            missed = [word for word, page in SEARCHES.items() if not finds(browser, word, page)]
            complaints = browser.complaints()
        finally:
            browser.close()
    return [f"a search for {word} does not find {SEARCHES[word]}" for word in missed] + [f"the browser says: {complaint}" for complaint in complaints]
