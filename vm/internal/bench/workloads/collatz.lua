local n, total = 300000, 0
while n ~= 0 do
  local x = n
  while x ~= 1 do
    if x % 2 ~= 0 then x = x * 3 + 1 else x = x // 2 end
    total = total + 1
  end
  n = n - 1
end
print(total)
