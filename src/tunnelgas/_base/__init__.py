"""What every other folder uses: errors, arrays, constants and codes."""
