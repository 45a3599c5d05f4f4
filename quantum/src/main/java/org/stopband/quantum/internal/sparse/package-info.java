/** The entries of sparse operators, and their action on subsystems. */
@NullMarked
package org.stopband.quantum.internal.sparse;

import org.jspecify.annotations.NullMarked;
