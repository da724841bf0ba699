"""tccli"""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from support import DAY, NEW, ORIGIN, SEEDED, URL, URLS

TCCLI = Path(sys.executable).with_name("tccli")


@pytest.fixture
def run(tmp_path):
    def run(key, *arguments):
        # A home of its own, so that no profile of the user's is read.
        env = {"HOME": tmp_path, "TENCENTCLOUD_SECRET_ID": key.id, "TENCENTCLOUD_SECRET_KEY": key.secret}
        command = [TCCLI, "cdn", *arguments, "--endpoint", URL, "--region", "ap-guangzhou"]
        return subprocess.run(command, env=env, capture_output=True, encoding="utf-8", timeout=120)

    return run


@pytest.fixture
def cdn(run, keys):
    def cdn(*arguments):
        done = run(keys["tencent-root"], *arguments)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return cdn


def statuses(cdn):
    return {domain["Domain"]: domain["Status"] for domain in cdn("DescribeDomains")["Domains"]}


def assert_refused(done, code):
    assert done.returncode != 0
    assert f"[TencentCloudSDKException] code:{code} " in done.stderr


def test_domain_life(cdn):
    origin = json.dumps({"Origins": [ORIGIN], "OriginType": "ip"})
    cdn("AddCdnDomain", "--Domain", NEW, "--ServiceType", "web", "--Origin", origin)
    cdn("StopCdnDomain", "--Domain", NEW)
    assert statuses(cdn) == {SEEDED: "online", NEW: "offline"}
    cdn("DeleteCdnDomain", "--Domain", NEW)
    assert statuses(cdn) == {SEEDED: "online"}


def test_awkward_purge(cdn):
    task = cdn("PurgeUrlsCache", "--Urls", json.dumps(URLS, ensure_ascii=False))["TaskId"]
    assert sorted(log["Url"] for log in cdn("DescribePurgeTasks", "--TaskId", task)["PurgeLogs"]) == sorted(URLS)


def test_statistics(cdn):
    day = ["--StartTime", f"{DAY} 00:00:00", "--EndTime", f"{DAY} 23:59:59"]
    [series] = cdn("DescribeCdnData", *day, "--Metric", "flux", "--Interval", "hour")["Data"][0]["CdnData"]
    assert len(series["DetailData"]) == 24
    assert sum(point["Value"] for point in series["DetailData"]) == series["SummarizedData"]["Value"] > 0


def test_wrong_secret(run, keys):
    done = run(keys["tencent-root"]._replace(secret="wrong"), "DescribeDomains")
    assert_refused(done, "AuthFailure.SignatureFailure")


def test_denial(run, keys, cdn):
    done = run(keys["tencent-nobody"], "StopCdnDomain", "--Domain", SEEDED)
    assert_refused(done, "UnauthorizedOperation.CdnCamUnauthorized")
    assert statuses(cdn) == {SEEDED: "online"}
