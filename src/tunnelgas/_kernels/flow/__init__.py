"""Each flow, solved for one state. `tunnelgas.flow` checks the arguments and words the errors."""
