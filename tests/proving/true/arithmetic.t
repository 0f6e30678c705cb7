-- Subtraction, division, powers and products.
theorem cutOff m n : m - n + n == max m n = clearly
theorem twice a b c : a - b - c == a - (b + c) = clearly
theorem extremes a b c : min a (max b c) == max (min a b) (min a c) = clearly
theorem byZero n : n / 0 == 0 ∧ n % 0 == n ∧ 0 ^ 0 == 1 = clearly
theorem remainder n d : 0 < d → n % d < d = clearly
theorem smaller n d : n / d <= n = clearly
theorem below n d : n < d → n % d == n ∧ n / d == 0 = clearly
theorem cancelled a d : 0 < d → a * d / d == a = clearly
theorem quarters n : n / 2 / 2 == n / 4 = clearly
theorem residues n : n % 6 % 3 == n % 3 = clearly
theorem chinese n : n % 2 == 1 → n % 3 == 2 → n % 5 == 3 → n % 30 == 23 = clearly
theorem added a b : (a + b) % 7 == (a % 7 + b % 7) % 7 = clearly
theorem stamps a b : 3 * a + 5 * b != 7 = clearly
theorem lattice a b c : 6 * a + 10 * b == 4 * c + 1 → false = clearly
theorem apart x a b : x == 2 * a → x != 2 * b + 1 = clearly
theorem farOut m n : m + n == 2 ^ 70 → m == 3 * n → n == 2 ^ 68 = clearly
theorem cube a b : (a + b) ^ 3 == a ^ 3 + 3 * a * b * (a + b) + b ^ 3 = clearly
theorem exponents b m n : b ^ (m + n + 1) == b * b ^ n * b ^ m = clearly
theorem halved n : 0 < n → 2 ^ n == 2 * 2 ^ (n - 1) = clearly
theorem substituted a b c : a == b + 1 → a * c == b * c + c = clearly
theorem monotone a b c d : a <= b → c <= d → a * c <= b * d = clearly
theorem positive a b : 0 < a → 0 < b → 0 < a * b = clearly
theorem noDivisors a b : a * b == 0 → a == 0 ∨ b == 0 = clearly
theorem squares n : n <= n * n = clearly
theorem oddSquare n k : n == 2 * k + 1 → n * n % 4 == 1 = clearly
theorem oddPart n k m : n % 2 != 1 → n / 2 == 2 ^ k * m → n == 2 ^ (k + 1) * m = clearly
theorem divides d a b m n : m == d * a → n == d * b → m + n == d * (a + b) = clearly
theorem distributed a b c : (a - b) * c == a * c - b * c = clearly
theorem multiples a b d : (d * a + d * b) % d == 0 ∧ (a + d) % d == a % d = clearly
theorem ownDivisor n : 1 < n → any (λd. n % d == 0) [2..n] = clearly
theorem atTen n : n == 10 → 2 ^ n == 1024 ∧ sum [1..n] == 55 = clearly
theorem bySum a b c : a == b + c → 2 ^ a == 2 ^ b * 2 ^ c = clearly
theorem fewPowers n : n < 8 → 2 ^ n < 200 = clearly
theorem huge : 2 ^ 60000 > 2 ^ 59999 = clearly
