/** The pulse formats: Stopband's own, Open Controls' and QuTiP's. */
@NullMarked
package org.stopband.files.internal.pulse;

import org.jspecify.annotations.NullMarked;
