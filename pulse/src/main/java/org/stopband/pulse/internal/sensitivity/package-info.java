/** The library's own sensitivities. */
@NullMarked
package org.stopband.pulse.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
