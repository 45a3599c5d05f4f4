/** Operators as sums of local products, from which a solver takes the form that it needs. */
@NullMarked
package org.stopband.quantum.internal.operators;

import org.jspecify.annotations.NullMarked;
