/** The bridge between operators and raw matrices, and shared argument checks. Not public API. */
@NullMarked
package org.stopband.quantum.internal;

import org.jspecify.annotations.NullMarked;
