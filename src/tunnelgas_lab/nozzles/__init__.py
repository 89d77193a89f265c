"""A nozzle's wall for the command and the page: designed or analysed, and then shown or written.

`inputs` declares what they take, and imports nothing heavy; so nor does this. `study.work` does the job.
"""
