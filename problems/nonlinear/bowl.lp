# A quadratic bowl (exactopt convexity, exactopt descend --from x=1,y=1)
minimize x^2 + 2y^2
