import pytest
import requests
from support import URL, Key


def control(method, path):
    reply = requests.request(method, f"{URL}/_cdnsim/{path}", timeout=30)
    assert reply.ok, reply.text
    return reply.json()


@pytest.fixture
def keys():
    """The keys of a new sandbox, by the ids that the seed gave them."""
    sandbox = control("POST", "sandboxes")
    yield {name: Key(key["id"], key["secret"]) for name, key in sandbox["keys"].items()}
    control("DELETE", f"sandboxes/{sandbox['id']}")
