#!/usr/bin/env python3
"""Runs the catalogue of textbook systems through chaoslab, beside a plain Rosenstein estimate.

usage: textbook.py FOLDER, where TextbookSystem has written the series and their truths
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.spatial import cKDTree

LAUNCHER = Path(__file__).resolve().parents[2] / "chaoslab"


def rosenstein(x):
    """The slope of the nearest neighbours' mean log distance, over the first half of its rise."""
    x = (x - x.mean()) / x.std()
    lag = next(k for k in range(1, len(x)) if np.mean(x[k:] * x[:-k]) < 1 - 1 / np.e)
    axes, steps = (2, 20) if lag == 1 else (4, 60 * lag)
    points = np.column_stack([x[i * lag : len(x) - (axes - 1 - i) * lag] for i in range(axes)])
    starts = np.arange(len(points) - steps)
    near = cKDTree(points[starts]).query(points[starts], 40)[1]
    apart = np.abs(near - starts[:, None]) > 10 * lag
    partners = near[starts, apart.argmax(axis=1)]
    distances = (np.linalg.norm(points[starts + k] - points[partners + k], axis=1) for k in range(steps))
    curve = np.array([np.log(d[d > 0]).mean() for d in distances])
    end = max(axes * lag + 1, np.argmax(curve > (curve[0] + curve.max()) / 2))
    return np.polyfit(np.arange(lag, end + 1), curve[lag : end + 1], 1)[0]


def ours(file, folder):
    command = [LAUNCHER, "lyapunov", file, "--json"]
    result = json.loads(subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout)
    result = result.get("result", result)
    return (result["exponents"][0], result["errors"][0]) if result["reliable"] else (np.nan, np.nan)


def main(folder):
    close = covered = answered = baseline_close = 0
    truths = [line.split(",") for line in (folder / "truths.txt").read_text().splitlines()]
    for name, text in truths:
        truth, cells = float(text), []
        for kind in ("clean", "noisy"):
            file = folder / f"{name}-{kind}.csv"
            value, error = ours(file, folder)
            baseline = rosenstein(np.loadtxt(file))
            answered += not np.isnan(value)
            close += abs(value / truth - 1) <= 0.15
            covered += abs(value - truth) <= max(3 * error, 0.05 * truth)
            baseline_close += abs(baseline / truth - 1) <= 0.15
            cells += [f"{value / truth:.2f} +- {error / truth:.2f}", f"{baseline / truth:.2f}"]
        print(f"| {name} | {truth:.4f} | " + " | ".join(cells) + " |", flush=True)
    print(f"of {2 * len(truths)}: {answered} answered, {close} within 15 %, {covered} within three errors or 5 %")
    print(f"baseline: {baseline_close} within 15 %")


main(Path(sys.argv[1]).resolve())
