foreach part : ['plan', 'session', 'calibrate', 'burn', 'operations']
  subdir(part)
endforeach
