import io
import json
import zipfile
from contextlib import nullcontext, suppress

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from expert.adaptive.signals.bands import band_rms
from expert.adaptive.signals.faults import window_fault
from expert.adaptive.signals.recordings import read_recording
from expert.errors import InputError

NOISE = np.random.default_rng(0).normal(size=(2, 256)).round(4)


def labview(separator="\t", mark=".", segments=1):
    name = "Tab" if separator == "\t" else "Comma"
    lines = [["LabVIEW Measurement", ""], ["Separator", name], ["***End_of_Header***"], [""]]
    for part in np.split(NOISE.T, segments):
        lines += [["Channels", "2"], ["Delta_X", f"0{mark}001", f"0{mark}001"], ["***End_of_Header***"]]
        lines += [
            ["X_Value", "Fx", "Fy", "Comment"],
            *(["", *(str(x).replace(".", mark) for x in row)] for row in part),
        ]
        lines += [[""]]
    return "\r\n".join(separator.join(cells) for cells in lines).encode()


def archive(**arrays):
    np.savez(stream := io.BytesIO(), **arrays)
    return stream.getvalue()


def columns(clock, step):
    return "\n".join([f"{clock},Fx,Fy", *(f"{row * step:g},{x},{y}" for row, (x, y) in enumerate(NOISE.T))]).encode()


FILES = [
    ("a.lvm", labview()),
    ("a.LVM", labview(mark=",")),
    ("a.lvm", labview(separator=",", segments=4)),
    ("a.npz", archive(signals=NOISE[None], channels=["Fx", "Fy"], fs_hz=[1000])),
    ("a.npz", archive(data=NOISE.T, channels=["Fx", "Fy"], rate_hz=1000)),
    ("a.csv", columns("time_s", 0.001)),
    ("a.csv", columns("Time (ms)", 1)),
    ("a.csv", columns("time_ms (ms)", 1).replace(b"Fy\n", b"Fy,Remarks\n") + b",checked"),
]


@pytest.mark.parametrize("band", range(16))
def test_a_pure_tone_lands_in_its_own_band(band):
    tone = np.sin(2 * np.pi * (band + 0.5) * 312.5 * np.arange(4096) / 10_000 + 0.3)
    shares = band_rms(tone) ** 2 / 0.5
    # The two middle bands meet at the first split, where the filters are widest.
    assert shares[band] > (2 / 3 if band in (7, 8) else 3 / 4)


@given(st.integers(4, 100), st.floats(-100, 100), st.integers(0, 100))
def test_the_bands_share_out_the_mean_square(sixteens, offset, seed):
    signal = offset + np.random.default_rng(seed).normal(size=16 * sixteens)
    assert (band_rms(signal) ** 2).sum() == pytest.approx(np.mean(signal**2))


@pytest.mark.parametrize(
    ("samples", "kind"),
    [
        (NOISE[0], None),
        (NOISE[0].round(0), None),
        (np.sin(2 * np.pi * np.arange(320) / 16).round(6), None),
        (np.minimum(NOISE[0], 1.5), "clipped"),
        (np.maximum(NOISE[0], -1.5), "clipped"),
        (np.full(256, 2.5), "missing"),
        (np.append(NOISE[0], np.nan), "missing"),
        (NOISE[0, :20], "missing"),
        (NOISE[0] * 1e30, "out_of_range"),
    ],
)
def test_faults_of_a_window(samples, kind):
    fault = window_fault(samples[None], ["Fx"])
    assert (fault and fault.kind) == kind


@pytest.mark.parametrize(("name", "content"), FILES, ids=range(len(FILES)))
def test_every_format_gives_the_same_recording(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    recording = read_recording(tmp_path / name)
    assert (recording.channels, recording.rate_hz) == (("Fx", "Fy"), 1000)
    assert recording.samples[0].tolist() == NOISE.tolist()
    assert recording.only(["fy"]).cut(100).samples[:, 0].tolist() == NOISE[1, :200].reshape(2, 100).tolist()


def test_labview_times_win_over_the_step_and_empty_channels_are_skipped(tmp_path, caplog):
    head = "LabVIEW Measurement\nDelta_X\t1.000000\t1.000000\nX_Value\tFx\tspare\tComment\n"
    (path := tmp_path / "cut.lvm").write_text(head + "".join(f"{n / 500}\t{x}\n" for n, x in enumerate(NOISE[0])))
    assert (read_recording(path).rate_hz, read_recording(path, 500).channels) == (500, ("Fx",))
    assert "skipped: spare" in caplog.text
    path.write_text(head + "".join(f"\t{x}\n" for x in NOISE[0]))
    assert read_recording(path, 2000).rate_hz == 2000


def overstated_archive():
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as zipped, zipped.open("signals.npy", "w") as member:
        np.lib.format.write_array_header_1_0(member, {"descr": "<f8", "fortran_order": False, "shape": (10**12,)})
    return stream.getvalue()


REFUSED = [
    ("a.npz", archive(signals=np.array([{}], dtype=object)), None, "holds objects"),
    ("a.npz", overstated_archive(), None, "above the limit"),
    ("a.npz", archive(signals=NOISE), None, "--rate"),
    ("a.npz", archive(signals=NOISE, rate_hz=500), 1000, "sampled at 500 Hz"),
    ("a.npz", archive(signals=NOISE[:, :10], rate_hz=500), None, "at least 64 samples"),
    ("a.lvm", labview().replace(b"0.1257", b"oops"), None, "a.lvm:9: Fx: expected a number, got 'oops'"),
    ("a.csv", columns("time", 0), None, "a time that rises"),
]


@pytest.mark.parametrize(("name", "content", "rate_hz", "message"), REFUSED, ids=range(len(REFUSED)))
def test_bad_recordings_are_refused_by_name(tmp_path, name, content, rate_hz, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_recording(tmp_path / name, rate_hz)


@example(file=FILES[0], position=0, added=b"", removed=0)
@given(st.sampled_from(FILES), st.integers(-300, 300), st.binary(max_size=4), st.integers(0, 4))
def test_a_damaged_recording_is_read_or_refused(tmp_path_factory, file, position, added, removed):
    name, content = file
    path = tmp_path_factory.getbasetemp() / name
    path.write_bytes(content[:position] + added + content[position:][removed:])
    with suppress(InputError) if added or removed else nullcontext():
        assert read_recording(path).samples.ndim == 3


def test_bands_command(cli, tmp_path, hum):
    np.savez(tmp_path / "a.npz", signals=[[hum(0.1, 0), np.zeros(512)]], rate_hz=8000)
    bands = json.loads(cli("wear", "bands", tmp_path / "a.npz", "--json").out)
    assert bands["bands_hz"][np.argmax(bands["channels"]["channel_1"]["rms"])] == [1250, 1500]
    assert "channel_2 is flat" in cli("wear", "bands", tmp_path / "a.npz").out


def test_a_real_labview_export(shared):
    recording = read_recording(shared / "data" / "signals" / "turning_force_10khz.lvm")
    assert (recording.channels, recording.rate_hz) == (("Fx", "Fy", "Fz", "Taco"), 10_000)
    assert recording.samples.shape == (1, 4, 65_000)
    assert recording.samples[0, :, 0].tolist() == [5.716786, -6.452085, -15.916761, -0.829607]
