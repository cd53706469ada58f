* rmc-encoding/1
NAME rmc FREE
ROWS
 N objective
 E class1
 E class2
 E class3
 L row1
 L row2
 L row3
 L row4
COLUMNS
 MARKER 'MARKER' 'INTORG'
 radius objective 0
 x1_1 class1 1
 x1_1 row1 -1
 x1_1 row2 -1
 x1_2 class1 1
 x1_2 row3 -1
 x1_3 class1 1
 x1_3 row4 -1
 x2_1 class2 1
 x2_1 row1 -1
 x2_2 class2 1
 x2_2 row2 -1
 x2_3 class2 1
 x2_3 row4 -1
 x3_1 class3 1
 x3_1 row1 -1
 x3_1 row4 -1
 x3_2 class3 1
 x3_2 row2 -1
 x3_3 class3 1
 x3_3 row3 -1
 x4_1 row2 -1
 x4_1 row3 1
 x4_1 row4 1
 MARKER 'MARKER' 'INTEND'
RHS
 RHS class1 1
 RHS class2 1
 RHS class3 1
 RHS row1 -1
 RHS row2 -2
 RHS row3 0
 RHS row4 -1
BOUNDS
 UP BOUND radius 0
 UP BOUND x1_1 1
 UP BOUND x1_2 1
 UP BOUND x1_3 1
 UP BOUND x2_1 1
 UP BOUND x2_2 1
 UP BOUND x2_3 1
 UP BOUND x3_1 1
 UP BOUND x3_2 1
 UP BOUND x3_3 1
 UP BOUND x4_1 1
ENDATA
