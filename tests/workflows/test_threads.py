import threading

import pytest

import runout
from runout.case.examples import examples
from runout.workflows import coil_runs

COIL = {"length": "300 m", "points": 4, "speed": [["0 m", "9 m/s"], ["300 m", "12 m/s"]], "uncooled_head": "20 m"}


@pytest.fixture
def coil():
    return runout.loads(examples()["table"], {"coil": COIL, "strip.width": "300 mm", "line.banks.main.active": "1-8"})


def test_a_coil_of_sections_gives_the_same_numbers_on_any_number_of_threads(coil, monkeypatch):
    summaries = []
    for threads in (1, 3):
        monkeypatch.setattr(coil_runs, "usable_threads", lambda threads=threads: threads)
        reports = []
        summaries.append(runout.simulate(coil, progress=reports.append).summary)
        assert reports == sorted(reports)
        assert reports[-1] == 1
    assert summaries[0] == summaries[1]


def test_progress_comes_in_the_callers_thread_and_can_stop_every_other(coil, monkeypatch):
    monkeypatch.setattr(coil_runs, "usable_threads", lambda: 3)
    before = set(threading.enumerate())

    def stop(_):
        assert threading.current_thread() is threading.main_thread()
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        runout.simulate(coil, progress=stop)
    assert set(threading.enumerate()) <= before
