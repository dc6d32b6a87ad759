"""From exact formulas to double-precision code: stable rewriting, approximation, printing and the driver."""
