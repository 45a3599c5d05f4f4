/** How a pulse sequence is stored and traversed. Not public API. */
@NullMarked
package org.stopband.pulse.internal;

import org.jspecify.annotations.NullMarked;
