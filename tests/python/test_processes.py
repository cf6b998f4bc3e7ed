"""The package among threads, processes, signals and limits."""

import os
import pickle
import subprocess
import sys
import textwrap

import bonnet
import numpy as np
import pytest
from programs import BUILD, ROOT

# `make test` unpacks this, since installing it would make it the system's BLAS.
THREADED_BLAS = next((BUILD / "openblas").glob("usr/lib/*/openblas-pthread"), None)


@pytest.fixture(params=["system", "threaded"])
def any_blas(request, monkeypatch):
    if request.param == "threaded":
        if not THREADED_BLAS:
            pytest.skip("it needs Debian's threaded OpenBLAS")
        monkeypatch.setenv("LD_LIBRARY_PATH", str(THREADED_BLAS))
        monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
        # Its idle threads otherwise spin for long, which is slow on a busy machine.
        monkeypatch.setenv("OPENBLAS_THREAD_TIMEOUT", "10")
        assert script("print(bonnet._native.library.openblas_get_parallel())") == "1\n"


def python(*arguments, **options):
    environment = {**os.environ, "PYTHONPATH": str(BUILD / "python"), "MPLBACKEND": "Agg"}
    process = subprocess.run(
        [sys.executable, *arguments],
        env=environment,
        capture_output=True,
        text=True,
        check=False,
        **options,
    )
    assert (process.returncode, process.stderr) == (0, "")
    return process.stdout


def script(text, **options):
    return python("-c", "import bonnet\n" + textwrap.dedent(text), **options)


def test_what_it_gives_pickles_to_the_same_bits(hole):
    weak = bonnet.open(ROOT / "tests/fixtures/format-1/perturbative.h5", alpha=0.2)
    for original in (hole, weak):
        copy = pickle.loads(pickle.dumps(original))
        assert repr(copy) == repr(original)
        assert copy.observables() == original.observables()
        assert np.array_equal(copy.metric(3, 1), original.metric(3, 1))
    assert pickle.loads(pickle.dumps(hole.fields(0.5, 1))).psi == hole.fields(0.5, 1).psi


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_holes_and_errors_cross_a_pool(method):
    printed = script(f"""
        import functools, multiprocessing
        start = bonnet.solve(alpha_m2=0.1, spin=0)
        with multiprocessing.get_context({method!r}).Pool(1) as pool:
            solve = functools.partial(pool.apply, bonnet.solve, ())
            print(solve(dict(alpha_m2=0.11, spin=0, start=start)))
            try:
                solve(dict(alpha_m2=0.3, spin=0))
            except bonnet.NoSolution:
                print("none")
    """)
    assert printed == "<bonnet.Hole: coupling='linear', alpha_m2=0.11, spin=0>\nnone\n"


# The timer counts the process's own work, so a busy machine does not move it. Left alone, each of
# these calls would run into the limit on CPU time.
@pytest.mark.parametrize(
    "call",
    [
        "bonnet.solve(coupling='gaussian', alpha_m2=5, spin=0.3)",
        "bonnet.solve(alpha_m2=0.1, spin=0.9).ringdown(4, 4, 2, tol=1e-8)",
        "bonnet.family(coupling='gaussian', spin=0.3, points=500, tol=1e-8)",
    ],
)
def test_ctrl_c_stops_the_work_and_python_goes_on(call):
    printed = script(f"""
        import os, resource, signal, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGVTALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
        resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + 4,) * 2)
        try:
            {call}
        except KeyboardInterrupt:
            for thread in threading.enumerate()[1:]:
                thread.join()
            print(bonnet.solve(alpha_m2=0.1, spin=0))
    """)
    assert "alpha_m2=0.1" in printed


# The timeout only ends a hang.
@pytest.mark.usefixtures("any_blas")
def test_a_fork_may_follow_ctrl_c_at_once():
    printed = script(
        """
        import os, signal, threading, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.signal(signal.SIGVTALRM, lambda *_: os.kill(os.getpid(), signal.SIGINT))
        hole, static = bonnet.solve(alpha_m2=0.1, spin=0.9), bonnet.solve(alpha=0, spin=0)
        for seconds in (0.1, 0.2, 0.3):
            try:
                signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
                hole.ringdown(4, 4, 2, tol=1e-8)
            except KeyboardInterrupt:
                if not os.fork():
                    signal.alarm(100)
                    print(f"{static.ringdown(tol=1e-4).frequency:.4f}", flush=True)
                    os._exit(0)
                os.wait()
            for thread in threading.enumerate()[1:]:
                thread.join()
    """,
        timeout=400,
    )
    assert printed.split() == ["0.3737-0.0890j"] * 3


@pytest.mark.usefixtures("any_blas")
def test_a_child_may_use_a_hole_that_a_thread_was_measuring():
    printed = script(
        """
        import os, pickle, signal, threading, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        content = pickle.dumps(bonnet.solve(alpha_m2=0.1, spin=0.7))

        def use(hole):
            return hole.observables("mass")["spin"], hole.orbit(9), pickle.dumps(hole)

        for _ in range(10):
            hole = pickle.loads(content)
            thread = threading.Thread(target=use, args=(hole,))
            thread.start()
            if not os.fork():
                signal.alarm(30)
                print(f"{use(hole)[0]:.6f}", flush=True)
                os._exit(0)
            os.wait()
            thread.join()
    """,
        timeout=400,
    )
    assert printed.split() == ["0.700000"] * 10


@pytest.mark.usefixtures("any_blas")
@pytest.mark.parametrize("size", [65536, 131072])
def test_threads_may_have_small_stacks(size):
    printed = script(f"""
        import pickle, threading
        threading.stack_size({size})

        def work():
            hole = pickle.loads(pickle.dumps(bonnet.solve(alpha=0, spin=0.7)))
            hole.observables(), hole.orbit(9), hole.fields(0.5, 1), hole.metric_derivatives(3, 1)
            print(f"{{hole.ringdown(tol=1e-4).frequency:.4f}}")

        work()
        threading.Thread(target=work).start()
    """)
    assert printed.split() == ["0.5326-0.0808j"] * 2


def test_another_thread_runs_during_a_solve():
    """With so long a switch interval, the main thread runs only while the other lacks the GIL."""
    printed = script("""
        import sys, threading
        sys.setswitchinterval(1000)
        done = []
        thread = threading.Thread(target=lambda: done.append(bonnet.solve(alpha_m2=0.12, spin=0.9)))
        thread.start()
        print(len(done))
        thread.join()
        print(len(done))
    """)
    assert printed.split() == ["0", "1"]


def test_running_out_of_memory_is_an_exception_and_prints_nothing(tmp_path):
    printed = script(
        """
        import resource
        outcomes = []
        for megabytes in range(0, 400, 2):
            with open("/proc/self/statm") as sizes:
                used = int(sizes.read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + (megabytes << 20), -1))
            try:
                bonnet.solve(alpha_m2=0.1, spin=0.5, grid="30x14").save("hole.h5")
                outcomes.append("solved")
                break
            except MemoryError:
                outcomes.append("refused")
            finally:
                resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
        print(outcomes[0], outcomes[-1])
    """,
        cwd=tmp_path,
    )
    assert printed.split() == ["refused", "solved"]


def test_the_example_scans_a_family_to_its_known_end(tmp_path):
    printed = python(ROOT / "examples/scan.py", tmp_path / "scan.png")
    assert "spin 0: no such black hole: the family ends at alpha/M^2 = 0.2300" in printed
    assert (tmp_path / "scan.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_python_runs(page, tmp_path):
    blocks = [part.split("```")[0] for part in (ROOT / page).read_text().split("```python\n")[1:]]
    assert "0.03366388" in python("-c", "\n".join(blocks), cwd=tmp_path)
