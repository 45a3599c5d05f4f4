/** Excel workbooks. */
@NullMarked
package org.stopband.files.internal.workbook;

import org.jspecify.annotations.NullMarked;
