"""Simulated studies that several tests share."""

import numpy as np
import pandas as pd

TRICKY_NAME = "<i>daf-2</i> & $5 or $9"


def worms(gains=None, trials=3, plates=2, seed=0):
    rng, gains = np.random.default_rng(seed), gains or {"N2": 1, "daf-2": 1.3}
    rows = [
        (strain, trial + 1, plate + 1, life)
        for trial in range(trials)
        for strain, gain in gains.items()
        for plate in range(plates)
        for life in 1.3**trial * np.resize(gain, trials)[trial] * rng.lognormal(3, 0.05) * rng.weibull(4, 30)
    ]
    return pd.DataFrame(rows, columns=["strain", "trial", "plate", "lifespan"])
