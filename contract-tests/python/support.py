import json
import os
from collections import namedtuple
from datetime import date, timedelta

URL = os.environ["CDNSIM_URL"]
HOST = URL.removeprefix("http://")
CA_FILE = os.environ["CDNSIM_CA_FILE"]

SEEDED = "www.example.com"
NEW = "new.example.com"
ORIGIN = "203.0.113.10"
SOURCES = json.dumps([{"content": ORIGIN, "type": "ipaddr"}])

# Every character that some client encodes in one way and signs in another.
AWKWARD = f"https://{SEEDED}/a b+c/中文😀*~'(!)_,;\".js?x=1&y=%2F&z=<@>"
# More than ten, since Urls.10 is signed before Urls.2.
URLS = [AWKWARD, *(f"https://{SEEDED}/{number}.js" for number in range(11))]

# Over in every time zone.
DAY = date.today() - timedelta(days=3)
NEXT_DAY = DAY + timedelta(days=1)

Key = namedtuple("Key", "id secret")
