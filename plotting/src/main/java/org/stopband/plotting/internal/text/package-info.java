/** Fonts, and text with symbols, scripts and numbers. */
@NullMarked
package org.stopband.plotting.internal.text;

import org.jspecify.annotations.NullMarked;
