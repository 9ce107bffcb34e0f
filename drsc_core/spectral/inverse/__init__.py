"""Every route to DRSLIM's W = (I − e^−γ D⁻¹ L₂)⁻¹, which is step 3 in Section 3.4 of the paper.

Start at `matrix.py`. It has `elimination` remove the nodes with few edges, and `walks` solve the
rest: by a `dense` inverse, or by a `chebyshev` series with its `hubs` apart and an estimated
`diagonal`.
"""
