"""Start the page with an installed command, and fetch a job's answer and every file that the page names."""

import re
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

JOB = "?material=4140&start_diameter=50&final_diameter=40&length=100"

with subprocess.Popen([sys.argv[1], "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
    try:
        address, browser = server.stdout.readline().split()[-1].rstrip("/"), build_opener(ProxyHandler({}))
        page = browser.open(f"{address}/{JOB}", timeout=120).read().decode()
        files = re.findall(r'(?:href|src)="(/static/[^"]+)"', page)
        assert "CNMG" in page and files, page
        assert all(browser.open(address + path, timeout=30).read() for path in files)
    finally:
        server.terminate()
print(f"The page answered a job, and served {len(files)} files.")
