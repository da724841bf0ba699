"""tencentcloud-sdk-python"""

import pytest
from support import CA_FILE, DAY, HOST, NEW, ORIGIN, SEEDED, URL, URLS
from tencentcloud.cdn.v20180606 import models
from tencentcloud.cdn.v20180606.cdn_client import CdnClient
from tencentcloud.common.credential import Credential
from tencentcloud.common.exception import TencentCloudSDKException
from tencentcloud.common.profile.client_profile import ClientProfile
from tencentcloud.common.profile.http_profile import HttpProfile

DIRECT = {"protocol": "http", "endpoint": HOST}


def connect(key, sign="TC3-HMAC-SHA256", method="POST", route=DIRECT, unsigned=False):
    profile = ClientProfile(signMethod=sign, httpProfile=HttpProfile(reqMethod=method, **route))
    profile.unsignedPayload = unsigned
    return CdnClient(Credential(*key), "", profile)


def call(client, action, **members):
    request = getattr(models, f"{action}Request")()
    request._deserialize(members)
    return getattr(client, action)(request)


def refusal(client, action, **members):
    with pytest.raises(TencentCloudSDKException) as raised:
        call(client, action, **members)
    assert raised.value.requestId
    return raised.value.code


def statuses(client, name):
    found = call(client, "DescribeDomainsConfig", Filters=[{"Name": "domain", "Value": [name]}])
    return [domain.Status for domain in found.Domains]


def test_domain_life(keys):
    client = connect(keys["tencent-root"])
    call(client, "AddCdnDomain", Domain=NEW, ServiceType="web", Origin={"Origins": [ORIGIN], "OriginType": "ip"})
    assert statuses(client, NEW) == ["online"]
    call(client, "StopCdnDomain", Domain=NEW)
    assert statuses(client, NEW) == ["offline"]
    call(client, "DeleteCdnDomain", Domain=NEW)
    assert statuses(client, NEW) == []
    assert refusal(client, "StartCdnDomain", Domain=NEW) == "ResourceNotFound.CdnHostNotExists"


@pytest.mark.parametrize(
    "way",
    [
        {},
        {"method": "GET"},
        {"unsigned": True},
        {"sign": "HmacSHA256"},
        {"sign": "HmacSHA1", "method": "GET"},
        {"route": {"proxy": URL, "protocol": "http"}},
        {"route": {"proxy": URL, "certification": CA_FILE}},
    ],
    ids=["TC3", "TC3 GET", "unsigned payload", "v1", "v1 GET", "proxy", "proxy with TLS"],
)
def test_awkward_purge(keys, way):
    client = connect(keys["tencent-root"], **way)
    task = call(client, "PurgeUrlsCache", Urls=URLS).TaskId
    logs = call(client, "DescribePurgeTasks", TaskId=task).PurgeLogs
    assert sorted((log.Url, log.Status) for log in logs) == sorted((url, "done") for url in URLS)


def test_statistics(keys):
    day = {"StartTime": f"{DAY} 00:00:00", "EndTime": f"{DAY} 23:59:59"}
    reply = call(connect(keys["tencent-root"]), "DescribeCdnData", **day, Metric="flux", Interval="hour")
    [series] = reply.Data[0].CdnData
    assert len(series.DetailData) == 24
    assert sum(point.Value for point in series.DetailData) == series.SummarizedData.Value > 0


def test_wrong_secret(keys):
    client = connect(keys["tencent-root"]._replace(secret="wrong"))
    assert refusal(client, "DescribeDomains") == "AuthFailure.SignatureFailure"


def test_denial(keys):
    client = connect(keys["tencent-nobody"])
    assert refusal(client, "StopCdnDomain", Domain=SEEDED) == "UnauthorizedOperation.CdnCamUnauthorized"
    assert statuses(connect(keys["tencent-root"]), SEEDED) == ["online"]
