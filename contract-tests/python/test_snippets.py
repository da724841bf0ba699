"""Runs the manual's code blocks that need a Python client. contract-tests/docs runs the others."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MARK = "<!-- tested by contract-tests/python/test_snippets.py -->"
CDNSIM = ["node", str(ROOT / "dist/cli.js")]
INTERPRETERS = {"python": [sys.executable, "-c"], "sh": ["sh", "-ec"]}


def blocks(page):
    found = re.findall(rf"{MARK}\n```(\w+)\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)
    assert found, page
    return found


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Runs a command in a folder of its own, and gives its output. No key or proxy is inherited."""
    home = tmp_path_factory.mktemp("home")
    env = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}", "HOME": str(home)}

    def run(*words, files=None):
        for name, text in (files or {}).items():
            (home / name).write_text(text)
        result = subprocess.run(words, cwd=home, env=env, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    return run


@pytest.fixture(scope="module")
def host():
    with subprocess.Popen([*CDNSIM, "--port", "0", "--quiet"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield server.stdout.readline().split("//")[-1].strip()
        finally:
            server.terminate()


@pytest.mark.parametrize(("language", "code"), blocks("docs/clients.md"), ids=lambda text: text[:30])
def test_a_client_lists_the_domains(run, host, language, code):
    wrapper = [] if "127.0.0.1:4590" in code else [*CDNSIM, "run", "--"]
    assert "paperkite.example" in run(*wrapper, *INTERPRETERS[language], code.replace("127.0.0.1:4590", host))


def test_a_renewal_changes_the_handshake(run):
    (_, script), (_, command) = blocks("docs/certificates.md")
    assert "200 OK" in run(*CDNSIM, *command.split()[1:], files={"renew.sh": script})


def test_a_saved_reply_of_tccli_becomes_a_seed(run):
    [(_, command)] = blocks("docs/guide.md")
    run(*CDNSIM, "run", "--", "sh", "-ec", command)
    assert "www.shop.paperkite.example" in run(*CDNSIM, "import", "domains.json")


def test_the_pytest_recipe_passes(run, host):
    [(_, code)] = blocks("docs/testing.md")
    files = {"test_cdn.py": code.replace("127.0.0.1:4590", host)}
    assert "1 passed" in run(sys.executable, "-m", "pytest", "--quiet", "--color=no", files=files)
