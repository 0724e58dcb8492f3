# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A design study: the lightest section
#
# A deep rectangle is good in bending and poor in torsion. How deep should it be when it carries
# both? We sweep its proportions, size it exactly each time, and compare its weight with that of a
# round bar of equal strength.
#
# ## The loads
#
# The moment keeps its size $M$, and turns by the angle $\psi$ from pure bending toward pure
# torsion:
#
# $$M_y = M\cos\psi, \qquad T = M\sin\psi.$$

# %%
import matplotlib.pyplot as plt
import numpy as np

import handbook as hb

steel = hb.Material(allowable="160 MPa")


def loads(degrees):
    psi = np.radians(degrees)
    return hb.Resultants(My=10e3 * np.cos(psi), T=10e3 * np.sin(psi))


def weight(family, degrees):
    """The weight of the smallest section that passes, over the round bar's."""
    section = hb.size(family, loads(degrees), "tresca", steel)
    round_bar = hb.size(hb.Circle, loads(degrees), "tresca", steel)
    return section.area / round_bar.area


def rectangles(ratio):
    return lambda b: hb.Rectangle(b, ratio * b)


# %% [markdown]
# ## Sweeping the side ratio

# %% alt="Weight against side ratio. It falls in pure bending, and rises where torsion is large."
ratios = np.array([1, 1.25, 1.5, 2, 2.5, 3, 4])
weights = {}
for psi in 0, 20, 45:
    weights[psi] = [weight(rectangles(r), psi) for r in ratios]

figure, axes = plt.subplots(figsize=(5.5, 3.4), layout="constrained")
for psi, style in zip(weights, ("o-", "s--", "^:"), strict=True):
    axes.plot(ratios, weights[psi], style, label=f"ψ = {psi}°")
axes.axhline(1, color="grey", linewidth=0.8)
axes.set(xlabel="h/b", ylabel="weight over the round bar's")
_ = axes.legend()

# %% [markdown]
# In pure bending, deeper is always lighter, until the bar buckles sideways, which is not checked
# here. With torsion there is a best ratio, and it moves toward the square as the torque grows.

# %% tags=["key-results"]
for psi, values in weights.items():
    print(f"best_ratio_{psi} = {ratios[np.argmin(values)]:g}")
    print(f"weight_{psi} = {min(values):.7g}")

# %% [markdown]
# ## A tube does better
#
# By Tresca's theory a round section feels only $\sqrt{M_y^2 + T^2}$, which is $M$ at every angle.
# A tube keeps that, and leaves out the core, which does little against either moment.

# %% tags=["key-results"]
tube = weight(lambda d: hb.Tube(d, 0.8 * d), 45)
print(f"weight_tube = {tube:.7g}")
