foreach part : ['plan', 'session', 'chip', 'calibrate', 'burn', 'program', 'operations']
  subdir(part)
endforeach
