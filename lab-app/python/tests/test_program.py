"""Against the real program, which CHAOSLAB or the PATH names."""

import pickle

import numpy as np
import pytest

import chaoslab


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a b; $HOME")
    bench = folder / "bench.toml"
    bench.write_text('version = 1\nclock.frequency = "400kHz"\n')
    return chaoslab.Lab(bench, runs=folder)


@pytest.fixture(scope="module")
def sync(lab):
    return lab.sync(noise=np.array([0, 0.05]), clocks=4000)


def test_a_result_has_the_keys_and_a_table(sync):
    assert sync.status == 0 and sync.emulated
    assert sync.points[1].correlation == sync["points"][1]["correlation"] == sync.table.correlation[1]
    assert list(sync.table.clock_hz) == [400e3, 400e3]
    # From an independent model of the paper's boards.
    assert list(sync.table.correlation) == pytest.approx([0.995, 0.824], abs=0.025)
    assert list(sync.table.rms_v_3) == list(sync.table.rms_z_v)
    assert sync.table.rms_v_1.dtype == float
    assert pickle.loads(pickle.dumps(sync)).status == 0


def test_a_capture_is_in_volts_and_seconds(sync):
    capture = next(each for each in sync.captures if each.info.purpose == "sync" and each.info.noise_v == 0.05)
    assert capture.signals == ["clk", "z", "zr"]
    # The fold spans +-2 V.
    assert [capture["z"].min(), capture["z"].max()] == pytest.approx([-2, 2], abs=0.06)
    assert not capture.clipped("z").any()
    clock = capture["clk"]
    rises = capture.time[1:][np.diff((clock > clock.mean()).astype(int)) == 1]
    assert np.diff(rises).mean() == pytest.approx(1 / 400e3, rel=1e-3)
    with pytest.raises(KeyError, match="clk, z, zr"):
        capture["x"]


def test_a_command_that_takes_no_bench_is_given_none(lab, sync):
    assert len(lab.runs(sync.run).runs) == 1


def test_a_refusal_has_its_remedy(lab):
    with pytest.raises(chaoslab.ChaosLabError, match="--noise") as refusal:
        lab.sync(nois=0.05)
    assert refusal.value.status == 2
    assert "--noise" in refusal.value.remedy


def test_a_failed_limit_is_a_result(lab, tmp_path):
    plan = tmp_path / "plan.toml"
    plan.write_text('version = 1\n[[step]]\ncommand = "sync"\ndirect = true\nnoise = "50mV"\nclocks = 2000\n'
                    '[[step.limit]]\nresult = "correlation"\nmin = 0.99\n')
    notes = '-x --seed=2 "quoted"; $(false) `false` @file'
    result = lab.run(plan, notes=notes)
    assert (result.status, result.verdict) == (1, "fail")
    assert notes in result.labels.values()


def test_a_sweep_with_a_dead_point_is_a_result(lab):
    result = lab.sync(direct=True, clocks=2000, sweep={"clock.frequency": [5e5, 3e6]})
    assert result.status == 4
    assert list(result.table["clock.frequency"]) == [5e5, 3e6]
    assert list(result.table.reliable) == [True, False]
    assert result.table.correlation[0] == result.rows[0].correlation
    assert result.captures == []
