import re
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener


def test_the_preview_serves_the_folder_on_loopback(tmp_path):
    (tmp_path / "index.html").write_text("the site")
    command = [sys.executable, "-m", "wagonbrake.builder.preview", tmp_path, "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            assert build_opener(ProxyHandler({})).open(address).read() == b"the site"
        finally:
            server.terminate()
