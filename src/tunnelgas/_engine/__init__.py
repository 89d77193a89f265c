"""How kernels run, with no physics: their language, the driver and the compiler."""
