"""The floor for a redraw: one slider and one chart of 2,000 points."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

level = st.slider("Confidence level", 50.0, 99.9, 95.0, 0.1)
x = np.arange(2000.0)
st.plotly_chart(go.Figure(go.Scatter(x=x, y=np.sin(x / level))), key="chart")
