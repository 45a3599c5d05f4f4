/** The correlation functions of the noise, and their time-ordered integrals. */
@NullMarked
package org.stopband.filterfunc.internal.correlation;

import org.jspecify.annotations.NullMarked;
