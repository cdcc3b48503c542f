import subprocess
import sys

from expert.results.trace import Trace


def test_a_trace_is_read_back_as_it_was_written(shaft):
    read = Trace.from_dict(shaft)
    for key in ("job", "catalog", "search"):
        assert getattr(read, key).to_dict() == shaft[key]
    for key in ("rules", "plans"):
        assert [part.to_dict() for part in getattr(read, key)] == shaft[key]


def test_plain_advice_does_not_build_the_schema(root):
    code = (
        "import sys; from expert.cli.main import main;"
        "sys.exit(main(['recommend', 'examples/shaft.yaml']) or 'expert.results.trace' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=root, capture_output=True).returncode == 0
