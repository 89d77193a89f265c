"""Models: each fills the kernels' records from one gas's data, and puts their status bits into words."""
