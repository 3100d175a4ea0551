local text, count, sub = ("hello world"):rep(65536), 0, string.sub
for _ = 1, 10 do
  for at = 1, #text do
    if sub(text, at, at) == " " then count = count + 1 end
  end
end
print(count)
