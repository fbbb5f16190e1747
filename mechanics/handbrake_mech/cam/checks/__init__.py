"""Whether a cam gives its feel, holds, and fits."""
