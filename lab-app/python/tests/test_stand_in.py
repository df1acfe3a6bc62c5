"""Against a script in the program's place, for what is slow or hard to bring about."""

import json
import pickle
import signal
import sys
from pathlib import Path

import numpy as np
import pytest

import chaoslab


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    def write(body, name="chaoslab"):
        script = tmp_path / name
        script.write_text(f"#!{sys.executable}\nimport json, os, signal, sys, time\n{body}\n")
        script.chmod(0o755)
        monkeypatch.setenv("CHAOSLAB", str(script))
    return write


@pytest.fixture
def echo(launcher):
    launcher("print(json.dumps({'words': sys.argv[1:]}))")


@pytest.fixture
def printing(launcher):
    def lab(result, status=0):
        launcher(f"print({json.dumps(result)!r}); sys.exit({status})")
        return chaoslab.Lab()
    return lab


@pytest.mark.parametrize("options, words", [
    # Without the space, 0,5 could be a decimal comma and is refused.
    (dict(noise=[0, 5]), ["--noise=0, 5"]),
    (dict(gamma=np.float64(-1.5), noise_kind="tone"), ["--gamma=-1.5", "--noise-kind=tone"]),
    (dict(direct=True, record=False, rate=None), ["--direct"]),
    (dict(sweep={"drive.a": (-1, -1.2), "noise": "0:1:5"}), ["--sweep=drive.a=-1, -1.2", "--sweep=noise=0:1:5"]),
    (dict(set={"a.b": False, "c": "1MHz"}), ["--set=a.b=false", "--set=c=1MHz"]),
    (dict(set=["a=1", "b=2"]), ["--set=a=1", "--set=b=2"]),
    (dict(cross={"noise": (0, 0.1)}, at={"ber": 1e-3}), ["--cross=noise=0:0.1", "--at=ber=0.001"]),
    (dict(map={"x": "CH1", "y": "CH2"}), ["--map=x=CH1,y=CH2"]),
])
def test_options_are_spelt_for_the_command_line(echo, options, words):
    assert chaoslab.Lab().sync(**options).words == ["sync", "--json", *words, "--"]


def test_a_file_is_never_taken_for_an_option(echo):
    assert chaoslab.Lab().merge("--a b", [Path("c"), "*"]).words == ["merge", "--json", "--", "--a b", "c", "*"]


def test_a_call_replaces_a_common_option_and_adds_to_the_settings(echo):
    lab = chaoslab.Lab("b.toml", seed=1, set={"a": 1})
    assert lab.sync(seed=2, set={"b": 2}).words[2:-1] == ["--bench=b.toml", "--seed=2", "--set=a=1", "--set=b=2"]
    assert lab.sync().words[2:-1] == ["--bench=b.toml", "--seed=1", "--set=a=1"]


def test_the_launcher_is_looked_for_on_the_path(echo, tmp_path, monkeypatch):
    monkeypatch.delenv("CHAOSLAB")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert chaoslab.Lab().sync().status == 0
    monkeypatch.setenv("CHAOSLAB", str(tmp_path / "missing"))
    with pytest.raises(chaoslab.ChaosLabError, match="missing"):
        chaoslab.Lab()


def test_a_batch_file_is_given_no_shell_syntax(launcher):
    launcher("print('{}')", "chaoslab.bat")
    with pytest.raises(chaoslab.ChaosLabError, match="batch file"):
        chaoslab.Lab().run("plan.toml", notes="R&D")


def test_an_inconclusive_result_is_returned_with_its_notices(printing):
    with pytest.warns(chaoslab.Notice, match="does not apply"):
        result = printing({"error": 0.1, "points": 500, "errors": [1, 2], "notices": ["It does not apply."]}, 4).any()
    assert result.status == 4
    assert result.table.to_dict("records") == [{"error": 0.1, "points": 500, "errors_1": 1, "errors_2": 2}]


def test_a_fault_says_what_may_be_on(printing):
    with pytest.raises(chaoslab.ChaosLabError, match="No reply.\nCheck the cable.") as fault:
        printing({"error": "No reply.", "remedy": "Check the cable.", "outputs_may_be_on": ["noise"]}, 3).sync()
    copy = pickle.loads(pickle.dumps(fault.value))
    assert (copy.status, copy.json.outputs_may_be_on) == (3, ["noise"])


def test_a_java_that_cannot_start_is_no_failed_limit(launcher):
    launcher("sys.exit('Could not reserve the heap')")
    with pytest.raises(chaoslab.ChaosLabError, match="heap"):
        chaoslab.Lab().sync()


def test_an_interrupted_call_waits_until_the_outputs_are_off(launcher, tmp_path):
    off = tmp_path / "off"
    launcher(f"signal.signal(signal.SIGTERM, lambda *_: (time.sleep(0.5), open({str(off)!r}, 'w'), sys.exit(143)))\n"
             # More than a pipe holds, so the caller is reading by the time that this has been written.
             "print(' ' * 2**20, flush=True); os.kill(os.getppid(), signal.SIGINT); time.sleep(60)")
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            chaoslab.Lab().sync()
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert off.exists()


def test_a_named_table_keeps_every_digit_and_its_text(printing, tmp_path):
    file = tmp_path / "results.csv"
    file.write_text("pattern,ber,reason\n0011,0.30000000000000004,None\n0101,,\n")
    result = printing({"table": str(file), "points": []}).ber()
    assert list(result.table.iloc[0]) == ["0011", 0.1 + 0.2, "None"]
    assert result.table.ber.isna()[1]
    assert result["table"] == str(file)


def test_a_calibrated_capture_gives_the_true_volts(printing, tmp_path):
    folder = tmp_path / "captures"
    folder.mkdir()
    (folder / "index.csv").write_text("file,kept\na.npz,true\nb.npz,false\n")
    # A ramp of 1 V/s, on a channel that shows 2 v + 3, half a second late. A code is half a volt.
    time = np.arange(10.0)
    np.savez(folder / "a.npz", time=[0.0, 1.0], x=(2 * (2 * (time - 0.5) + 3)).astype(np.uint8),
             x_scale=[0.5, 0, 0, 40], x_error=[2, 3, 0.5])
    kept, dropped = printing({"run": str(tmp_path)}).sync().captures
    assert kept["x"][:-1] == pytest.approx(time[:-1])
    assert list(kept.clipped("x").nonzero()[0]) == [9]
    with pytest.raises(FileNotFoundError, match="not kept"):
        dropped["x"]
