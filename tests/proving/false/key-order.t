-- Keys that hold functions keep their order of insertion, so here `==` is no congruence.
theorem t (u v : Partial (Bool -> Bool) Unit) : u == v → dom u == dom v = clearly
