/** Tables, arrays, spectra and pulses in the files that people and other packages save. */
@NullMarked
package org.stopband.files;

import org.jspecify.annotations.NullMarked;
