"""qcloudapi-sdk-python, for API 2.0. It has a fixed host, and hands errors over as replies."""

import json

import pytest
from QcloudApi.qcloudapi import QcloudApi
from support import CA_FILE, DAY, NEW, ORIGIN, SEEDED, URL, URLS


@pytest.fixture(autouse=True)
def proxy(monkeypatch):
    monkeypatch.setenv("https_proxy", URL)
    monkeypatch.setenv("SSL_CERT_FILE", CA_FILE)


def send(key, action, parameters, **config):
    client = QcloudApi("cdn", {"secretId": key.id, "secretKey": key.secret, **config})
    return json.loads(client.call(action, parameters))


def call(key, action, parameters, **config):
    reply = send(key, action, parameters, **config)
    assert reply["code"] == 0, reply
    return reply.get("data")


def statuses(key):
    return {host["host"]: host["status"] for host in call(key, "DescribeCdnHosts", {})["hosts"]}


ONLINE, OFFLINE = 5, 6


def test_domain_life(keys):
    root = keys["tencent-root"]
    call(root, "AddCdnHost", {"host": NEW, "projectId": 0, "hostType": "cname", "origin": ORIGIN})
    assert statuses(root) == {SEEDED: ONLINE, NEW: ONLINE}
    call(root, "OfflineHost", {"host": NEW})
    assert statuses(root) == {SEEDED: ONLINE, NEW: OFFLINE}
    call(root, "DeleteCdnHost", {"host": NEW})
    assert statuses(root) == {SEEDED: ONLINE}


@pytest.mark.parametrize("method", ["GET", "POST"])
@pytest.mark.parametrize("sign", ["HmacSHA1", "HmacSHA256"])
def test_awkward_purge(keys, method, sign):
    root = keys["tencent-root"]
    task = call(root, "RefreshCdnUrl", {"urls": URLS}, method=method, SignatureMethod=sign)["task_id"]
    [log] = call(root, "GetCdnRefreshLog", {"taskId": task})["logs"]
    assert log["url_list"] == URLS


def test_statistics(keys):
    query = {"startDate": str(DAY), "endDate": str(DAY), "statType": "flux", "projects": [0]}
    [host] = call(keys["tencent-root"], "DescribeCdnHostInfo", query)["detail_data"]
    points = call(keys["tencent-root"], "DescribeCdnHostDetailedInfo", query)["total_data"]
    assert (host["host_name"], len(points)) == (SEEDED, 288)
    assert sum(points) == host["host_value"] > 0


def test_wrong_secret(keys):
    assert send(keys["tencent-root"]._replace(secret="wrong"), "DescribeCdnHosts", {})["code"] == 4100


def test_denial(keys):
    assert send(keys["tencent-nobody"], "OfflineHost", {"host": SEEDED})["code"] == 4101
    assert statuses(keys["tencent-root"]) == {SEEDED: ONLINE}
