"""aliyun-python-sdk-core, with aliyun-python-sdk-cdn"""

import json
from importlib import import_module

import pytest
from aliyunsdkcore.acs_exception.exceptions import ServerException
from aliyunsdkcore.client import AcsClient
from support import AWKWARD, DAY, HOST, NEW, NEXT_DAY, SEEDED, SOURCES


def call(key, action, **parameters):
    client = AcsClient(key.id, key.secret, "cn-hangzhou", timeout=30)
    request = getattr(import_module(f"aliyunsdkcdn.request.v20180510.{action}Request"), f"{action}Request")()
    request.set_endpoint(HOST)
    for name, value in parameters.items():
        getattr(request, f"set_{name}")(value)
    return json.loads(client.do_action_with_exception(request))


def status(key, name):
    return call(key, "DescribeCdnDomainDetail", DomainName=name)["GetDomainDetailModel"]["DomainStatus"]


def refusal(key, action, **parameters):
    with pytest.raises(ServerException) as raised:
        call(key, action, **parameters)
    assert raised.value.get_request_id()
    return raised.value.get_http_status(), raised.value.get_error_code()


def test_domain_life(keys):
    root = keys["alibaba-root"]
    call(root, "AddCdnDomain", DomainName=NEW, CdnType="web", Sources=SOURCES)
    assert status(root, NEW) == "online"
    call(root, "StopCdnDomain", DomainName=NEW)
    assert status(root, NEW) == "offline"
    call(root, "DeleteCdnDomain", DomainName=NEW)
    assert refusal(root, "DescribeCdnDomainDetail", DomainName=NEW) == (404, "InvalidDomain.NotFound")


def test_awkward_purge(keys):
    task_id = call(keys["alibaba-root"], "RefreshObjectCaches", ObjectPath=AWKWARD)["RefreshTaskId"]
    [task] = call(keys["alibaba-root"], "DescribeRefreshTasks", TaskId=task_id)["Tasks"]["CDNTask"]
    assert (task["ObjectPath"], task["Status"]) == (AWKWARD, "Complete")


def test_statistics(keys):
    day = {"StartTime": f"{DAY}T00:00:00Z", "EndTime": f"{NEXT_DAY}T00:00:00Z"}
    reply = call(keys["alibaba-root"], "DescribeDomainTrafficData", DomainName=SEEDED, Interval="3600", **day)
    points = reply["TrafficDataPerInterval"]["DataModule"]
    assert len(points) == 24
    assert sum(float(point["Value"]) for point in points) > 0


def test_wrong_secret(keys):
    # The SDK gives this code only if the string to sign in the server's message is the same as its own.
    key = keys["alibaba-root"]._replace(secret="wrong")
    assert refusal(key, "RefreshObjectCaches", ObjectPath=AWKWARD) == (400, "InvalidAccessKeySecret")


def test_denial(keys):
    assert refusal(keys["alibaba-nobody"], "StopCdnDomain", DomainName=SEEDED) == (403, "Forbidden.RAM")
    assert status(keys["alibaba-root"], SEEDED) == "online"
