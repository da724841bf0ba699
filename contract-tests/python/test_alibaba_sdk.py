"""alibabacloud-cdn20180510"""

import pytest
from alibabacloud_cdn20180510 import models
from alibabacloud_cdn20180510.client import Client
from alibabacloud_tea_openapi.exceptions import ClientException
from alibabacloud_tea_openapi.models import Config
from support import AWKWARD, CA_FILE, DAY, HOST, NEW, NEXT_DAY, SEEDED, SOURCES, URL


def connect(key, **way):
    config = {"endpoint": HOST, "protocol": "http", "read_timeout": 30_000, **way}
    return Client(Config(access_key_id=key.id, access_key_secret=key.secret, **config))


def status(client, name):
    reply = client.describe_cdn_domain_detail(models.DescribeCdnDomainDetailRequest(domain_name=name))
    return reply.body.get_domain_detail_model.domain_status


def refusal(call):
    with pytest.raises(ClientException) as raised:
        call()
    assert raised.value.request_id
    return raised.value


def test_domain_life(keys):
    client = connect(keys["alibaba-root"])
    client.add_cdn_domain(models.AddCdnDomainRequest(domain_name=NEW, cdn_type="web", sources=SOURCES))
    assert status(client, NEW) == "online"
    client.stop_cdn_domain(models.StopCdnDomainRequest(domain_name=NEW))
    assert status(client, NEW) == "offline"
    client.delete_cdn_domain(models.DeleteCdnDomainRequest(domain_name=NEW))
    assert refusal(lambda: status(client, NEW)).code == "InvalidDomain.NotFound"


@pytest.mark.parametrize(
    "way",
    [
        {},
        {"signature_algorithm": "v2"},
        {"endpoint": "cdn.aliyuncs.com", "protocol": "https", "https_proxy": URL, "ca": CA_FILE},
    ],
    ids=["ACS3", "RPC", "proxy with TLS"],
)
def test_awkward_purge(keys, way):
    client = connect(keys["alibaba-root"], **way)
    # The URL travels in the body of the first call, and in the query of the second.
    purge = client.refresh_object_caches(models.RefreshObjectCachesRequest(object_path=AWKWARD)).body
    [task] = client.describe_refresh_tasks(models.DescribeRefreshTasksRequest(object_path=AWKWARD)).body.tasks.cdntask
    assert (task.task_id, task.object_path, task.status) == (purge.refresh_task_id, AWKWARD, "Complete")


def test_statistics(keys):
    request = models.DescribeDomainTrafficDataRequest(
        domain_name=SEEDED, start_time=f"{DAY}T00:00:00Z", end_time=f"{NEXT_DAY}T00:00:00Z", interval="3600"
    )
    points = connect(keys["alibaba-root"]).describe_domain_traffic_data(request).body.traffic_data_per_interval
    assert len(points.data_module) == 24
    assert sum(float(point.value) for point in points.data_module) > 0


def test_wrong_secret(keys):
    error = refusal(lambda: status(connect(keys["alibaba-root"]._replace(secret="wrong")), SEEDED))
    assert (error.status_code, error.code) == (400, "SignatureDoesNotMatch")


def test_denial(keys):
    client = connect(keys["alibaba-nobody"])
    error = refusal(lambda: client.stop_cdn_domain(models.StopCdnDomainRequest(domain_name=SEEDED)))
    assert (error.status_code, error.code) == (403, "Forbidden.RAM")
    assert error.access_denied_detail["AuthAction"] == "cdn:StopCdnDomain"
    assert status(connect(keys["alibaba-root"]), SEEDED) == "online"
