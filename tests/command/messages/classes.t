succ == (\n. n + 1)
{succ => 1}
exists (\n. n > 3)
def same a b = a == b
same [succ] []
