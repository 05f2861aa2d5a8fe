"""Threads, signals, forks and lifetimes."""

import gc
import pickle
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from things import FRONT, picture_within, rectangle, run_python

import kerare


@pytest.fixture
def scene():
    scene = kerare.Scene()
    rectangle(scene, 4, 4, 30, 30)
    return scene


def test_other_threads_run_while_it_draws(scene):
    renderer, ticks, ticks_at_samples = kerare.Renderer(), [], []
    done = threading.Event()

    def tick():
        while not done.wait(0.001):
            ticks.append(1)

    thread = threading.Thread(target=tick)
    thread.start()
    # The callback is a builtin, which never lets go of the GIL itself.
    before = len(ticks)
    renderer.still(scene, kerare.Shot(FRONT, 256, 192), kerare.Settings(samples=32), ticks_at_samples.append)
    during = len(ticks) - before
    done.set()
    thread.join()
    assert during > 10
    assert ticks_at_samples[:3] == [0, 1 / 32, 2 / 32]


def test_threads_share_a_renderer_while_the_scene_changes(scene):
    expected = kerare.render(scene, FRONT, preset="draft")
    with ThreadPoolExecutor(4) as pool:
        pictures = [pool.submit(kerare.render, scene, FRONT, preset="draft") for _ in range(24)]
        while not all(picture.done() for picture in pictures):
            scene.remove(scene.add_group())
            time.sleep(0)
    assert all(picture.result() == expected for picture in pictures)


@pytest.mark.parametrize("work", ["render('demo:materials', size=64, samples=65536)", "label('demo:materials', size=64, preset='reference', samples=65536)"])
def test_ctrl_c_ends_a_render_and_the_next_one_works(work):
    script = f"""
import os, signal, threading, kerare
signal.signal(signal.SIGINT, signal.default_int_handler)
first = kerare.render('demo:materials', size=16, preset='draft')
threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    kerare.{work}
except KeyboardInterrupt:
    print('interrupted', kerare.render('demo:materials', size=16, preset='draft') == first)
"""
    assert run_python("-c", script) == "interrupted True\n"


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_workers_draw_after_their_parent_has(method, tmp_path):
    (tmp_path / "pool.py").write_text(f"""
import multiprocessing, kerare
def draw(size):
    return kerare.render('demo:materials', size=size, preset='draft')
if __name__ == '__main__':
    own = draw(16)
    with multiprocessing.get_context({method!r}).Pool(2) as pool:
        print(pool.map(draw, [16] * 4) == [own] * 4)
""")
    assert run_python(tmp_path / "pool.py") == "True\n"


def test_a_renderer_from_before_a_fork_says_so():
    script = """
import os, kerare
renderer = kerare.Renderer()
if os.fork() == 0:
    try:
        renderer.device_name()
    except kerare.UsageError as error:
        print(error)
else:
    assert os.wait()[1] == 0
"""
    assert "before the process forked" in run_python("-c", script)


def test_nothing_outlives_its_owner_into_a_crash(scene):
    renderer, shot = kerare.Renderer(), kerare.Shot(FRONT, 64, 48)
    pixels = renderer.still(scene, shot, "draft").pixels
    expected = pixels.copy()
    contents = picture_within(kerare.inspect(renderer, scene, shot, "draft"))
    pending = renderer.start_frame(scene, shot, "draft")
    texels = np.asarray(kerare.Bitmap(np.full((64, 64), 7, np.uint8)))
    del renderer, scene
    gc.collect()
    assert np.array_equal(pixels, expected) and (texels[..., 0] == 7).all() and not texels.flags.writeable
    assert contents.show(kerare.ContentsLook()).picture.width == 64
    with pytest.raises(kerare.UsageError):
        pending.get()


def test_a_renderer_refuses_a_call_from_within_its_own(scene):
    renderer, shot = kerare.Renderer(), kerare.Shot(FRONT, 8, 6)
    with pytest.raises(kerare.UsageError, match="within its own call"):
        renderer.still(scene, shot, "draft", lambda share: renderer.report())
    assert renderer.still(scene, shot, "draft").width == 8


def test_a_scene_says_why_it_cannot_be_pickled(scene):
    with pytest.raises(TypeError, match="send the function that makes it"):
        pickle.dumps(scene)


@pytest.mark.parametrize("work", ["kerare.render('demo:materials', size=32, samples=500)", "kerare.Scene().add('demo:materials')"])
def test_python_ends_well_while_a_daemon_thread_is_at_work(work):
    script = f"""
import threading, time, kerare
def work():
    while True:
        {work}
threading.Thread(target=work, daemon=True).start()
time.sleep(1)
print('done')
"""
    assert run_python("-c", script) == "done\n"
