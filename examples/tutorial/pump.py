"""A pump that wears out unseen, as a Gymnasium environment."""

import gymnasium
from gymnasium.spaces import Dict, Discrete

RUN, REPAIR = 0, 1
DAYS = 100


class Pump(gymnasium.Env):
    observation_space = Dict({"price": Discrete(3), "rattle": Discrete(2)})
    action_space = Discrete(2)

    def reset(self, *, seed=None, options=None):
        super().reset(seed=seed)
        self.day = 0
        self.worn = False
        return self.next_morning(), {}

    def step(self, action):
        if action == REPAIR:
            reward = -4
            self.worn = False
        elif self.worn:
            reward = -1
        else:
            reward = 1 + self.price
            self.worn = self.np_random.random() < 0.05
        self.day += 1
        terminated, truncated = False, self.day == DAYS
        return self.next_morning(), reward, terminated, truncated, {}

    def next_morning(self):
        self.price = int(self.np_random.integers(3))
        rattle = self.np_random.random() < (0.7 if self.worn else 0.3)
        return {"price": self.price, "rattle": int(rattle)}
