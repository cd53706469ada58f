\ rmc-encoding/1
Minimize
 objective: radius
Subject To
 class1: +1 x1_1 +1 x1_2 +1 x1_3 = 1
 class2: +1 x2_1 +1 x2_2 +1 x2_3 = 1
 class3: +1 x3_1 +1 x3_2 +1 x3_3 = 1
 row1: -1 x1_1 -1 x2_1 -1 x3_1 <= -1
 row2: -1 x1_1 -1 x2_2 -1 x3_2 -1 x4_1 <= -2
 row3: -1 x1_2 -1 x3_3 +1 x4_1 <= 0
 row4: -1 x1_3 -1 x2_3 -1 x3_1 +1 x4_1 <= -1
Bounds
 0 <= radius <= 0
 0 <= x1_1 <= 1
 0 <= x1_2 <= 1
 0 <= x1_3 <= 1
 0 <= x2_1 <= 1
 0 <= x2_2 <= 1
 0 <= x2_3 <= 1
 0 <= x3_1 <= 1
 0 <= x3_2 <= 1
 0 <= x3_3 <= 1
 0 <= x4_1 <= 1
General
 radius
 x1_1
 x1_2
 x1_3
 x2_1
 x2_2
 x2_3
 x3_1
 x3_2
 x3_3
 x4_1
End
