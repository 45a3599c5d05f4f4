/** Operator bases that a user gives, and the action of Clifford gates on the Pauli basis. */
@NullMarked
package org.stopband.quantum.internal.basis;

import org.jspecify.annotations.NullMarked;
