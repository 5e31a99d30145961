"""The replay's player. The browser plays it, so the server is not asked for frames."""

from pathlib import Path

from ...answers.replay import Scene
from ...findings import wording
from ...study.study import Study
from .markup import script_json

_PLAYER = Path(__file__).with_name("replay.html").read_text(encoding="utf-8")


def replay_html(study: Study, scene: Scene) -> str:
    colours = wording.colours(study)
    runs = [{"name": wording.run_name(run), "colour": colours[run.scenario]} for run in scene.runs]
    items = [vars(item) for item in scene.items]
    shown = vars(scene) | {"clock": study.data.time_label, "runs": runs, "items": items}
    return study.data.remember(scene, lambda: _PLAYER.replace("/*scene*/ null", script_json(shown)))
